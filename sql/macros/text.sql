{# The id of a phrase followed by a word: a 61-bit rotation by the word's width, then an exclusive or. #}
{% macro extend_id(phrase_id, word_id, width) -%}
    xor(
        (({{ phrase_id }} & (2305843009213693951 >> {{ width }})) << {{ width }})
        | ({{ phrase_id }} >> (61 - {{ width }})),
        {{ word_id }}
    )
{%- endmacro %}

{# Without the ligatures and invisible marks that the readers take out, which an older decision may still have. #}
{% macro _plain_letters(text) -%}
    {%- set ligatures = ['ﬀ ff', 'ﬁ fi', 'ﬂ fl', 'ﬃ ffi', 'ﬄ ffl'] -%}
    {{ 'replace(' * ligatures | length }}
    regexp_replace(nfc_normalize({{ text }}), '[\x{AD}\x{200B}\x{200E}\x{200F}\x{2066}-\x{2069}]', '', 'g')
    {%- for ligature in ligatures %}, '{{ ligature[0] }}', '{{ ligature[2:] }}'){% endfor %}
{%- endmacro %}

{# What two ways of typing a term have in common. Case, apostrophes and hyphens are set aside, and so is
   spacing in the scripts where it does not tell terms apart. Plain words, the usual case, take a short cut. #}
{% macro text_key(text) -%}
    case
        when regexp_full_match({{ text }}, '[A-Za-zÀ-ɏА-я0-9'']+(?: [A-Za-zÀ-ɏА-я0-9'']+)*') then lower({{ text }})
        else regexp_replace(
            trim(regexp_replace(replace(lower({{ _plain_letters(text) }}), '’', ''''), '[\s\p{Z}‐‑-]+', ' ', 'g')),
            ' ?([{{ unspaced_letters }}]) ?', '\1', 'g'
        )
    end
{%- endmacro %}

{# How many of a phrase's words the aligner sees. #}
{% macro aligned_words(shape) -%}
    length(regexp_replace({{ shape }}, '[^A-Z]', '', 'g'))
{%- endmacro %}

{# A row of letters, such as NpN, as tags: NOUN ADP NOUN. #}
{% macro tag_names(shape) -%}
    trim(
    {%- for position in range(1, 13) -%}
        {{ ' || ' if not loop.first }}coalesce([
            ' NOUN', ' PROPN', ' ADJ', ' VERB', ' PTCP', ' ADV', ' X', ' ADP', ' DET',
            ' PRON', ' AUX', ' CONJ', ' PART', ' NUM', ' GEN', ' ADN', ' X'
        ][nullif(instr('NEAVGRXPDOUCTQSYF', upper(nullif({{ shape }}[{{ position }}], ''))), 0)], '')
    {%- endfor -%}
    )
{%- endmacro %}

{# A span's text as written, with plain spaces for no-break ones. Where a verb or adjective cannot stand without its
   ending, that comes too. #}
{% macro written(text, start_offset, end_offset, shape, languages) -%}
    replace(replace(
        substring({{ text }}, {{ start_offset }} + 1, {{ end_offset }} - {{ start_offset }}), chr(160), ' '
    ), chr(8239), ' ')
    {%- for lang in languages if language(lang).facts.verb_ending %}
    {%- set ending = language(lang).facts.verb_ending %} || if(
        {{ is_tag(shape ~ '[-1]', 'verb', 'adjective') }},
        regexp_extract(substring({{ text }}, {{ end_offset }} + 1, 8), {{ ('^(?:' ~ ending ~ ')') | literal }}),
        ''
    )
    {%- endfor %}
{%- endmacro %}

{# A key of `language.toml`, for a row whose `lang` is either of two languages. #}
{% macro trait(key, lang, languages) -%}
    if(
        {{ lang }} = {{ languages[0] | literal }},
        {{ language(languages[0]).facts[key] | literal }},
        {{ language(languages[1]).facts[key] | literal }}
    )
{%- endmacro %}

{% macro is_unspaced_row(lang, languages) -%}
    if(
        {{ lang }} = {{ languages[0] | literal }},
        {{ is_unspaced(languages[0]) | literal }},
        {{ is_unspaced(languages[1]) | literal }}
    )
{%- endmacro %}

{% macro lang_of(is_a, languages) -%}
    if({{ is_a }}, {{ languages[0] | literal }}, {{ languages[1] | literal }})
{%- endmacro %}

{# Whether a row of letters matches one of a language's term patterns: those for some purposes, or any. #}
{% macro matches_pattern(shape, lang, purposes=none) -%}
    regexp_full_match({{ shape }}, {{ pattern_expression(lang, purposes) | literal }})
{%- endmacro %}

{% macro is_noun_phrase(shape, lang, languages) -%}
    ({{ is_tag(shape, 'noun') }} or if(
        {{ lang }} = {{ languages[0] | literal }},
        {{ matches_pattern(shape, languages[0], ['noun']) }},
        {{ matches_pattern(shape, languages[1], ['noun']) }}
    ))
{%- endmacro %}

{# Words, which may hold digits and symbols as `3D`, `I/O` and `C++` do. A number is none, nor `19th`, nor is a code
   such as `A1:B2` or `my_name`. A lone letter or a cell address counts only beside a real word: `vitamin B12`. #}
{% macro reads_as_words(text) -%}
    (
        regexp_full_match(
            {{ text }}, '(?:[\p{L}\p{M}\p{Nd}\p{Zs}\x{ad}\x{200c}\x{200d}''’‐‑·/&-]|\pL\+\+|\pL#)+'
        )
        and regexp_matches({{ text }}, '\pL[\pL\pM]|\pL[/&+#]|\d\p{Lu}|[^\P{L}\p{Latin}]')
        and not regexp_matches(
            {{ text }}, '(^|\p{Zs})([b-df-tvxB-DF-HJ-NP-Z]\p{Zs}\pL($|\p{Zs})|\d+\p{Ll}*($|\p{Zs}))|\d{4}'
        )
    )
{%- endmacro %}
