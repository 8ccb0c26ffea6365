{# A word's consonants by kind, which a name or a loanword keeps from one script to another: `krmp` for both
   Colombie and 콜롬비아. Latin and Hangul letters count; a Hangul syllable has a first and a last consonant. #}
{% macro consonants(text) -%}
    regexp_replace(
        regexp_replace(
            case
                when regexp_matches({{ text }}, '[가-힣]') then array_to_string([
                    'kknttrmppss-sssktp-'[(unicode(syllable) - 44032) // 588 + 1]
                    || '-kkknnntrrrrrrrrmppttnssktp-'[(unicode(syllable) - 44032) % 28 + 1]
                    for syllable in regexp_extract_all({{ text }}, '[가-힣]')
                ], '')
                else translate(
                    regexp_replace(
                        replace(replace(
                            regexp_replace(strip_accents(lower({{ text }})), 'ch|c[eiy]|ti[ao]|g[ei]', 's', 'g'),
                            'x', 'ks'
                        ), 'ng', 'n'),
                        'r([^aeiouy]|$)', '\1', 'g'
                    ),
                    'bfvcgqdjzl', 'pppkkktssr'
                )
            end,
            '[^kmnprst]', '', 'g'
        ),
        '(k)k+|(m)m+|(n)n+|(p)p+|(r)r+|(s)s+|(t)t+', '\1\2\3\4\5\6\7', 'g'
    )
{%- endmacro %}

{# How alike two rows of consonants are, from 0 to nearly 1. A few agree by chance, so short rows count for less. #}
{% macro sound_likeness(first, second) -%}
    {%- set longer = 'greatest(length(%s), length(%s))' % (first, second) -%}
    coalesce(({{ longer }} - levenshtein({{ first }}, {{ second }})) / ({{ longer }} + 1), 0)
{%- endmacro %}
