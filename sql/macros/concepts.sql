{% macro has_noun(shape) -%}
    regexp_matches({{ shape }}, '[{{ tag_classes.noun }}]')
{%- endmacro %}

{% macro _letters(text) -%}
    regexp_replace(strip_accents(lower({{ text }})), '[^\pL\pN]', '', 'g')
{%- endmacro %}

{# Whether two terms differ only in spaces, hyphens or accents, or in one letter of a long word, as `colour` does. #}
{% macro are_variants(one, other) -%}
    (
        {{ _letters(one) }} = {{ _letters(other) }}
        or (
            least(length({{ one }}), length({{ other }})) >= 5
            and length({{ one }}) != length({{ other }})
            and levenshtein(lower({{ one }}), lower({{ other }})) = 1
        )
    )
{%- endmacro %}

{# A term's part of speech, in the words of TBX. #}
{% macro part_of_speech(shape) -%}
    case
        when {{ has_noun(shape) }} then 'noun'
        when {{ is_tag(shape, 'verb') }} then 'verb'
        when {{ is_tag(shape, 'modifier') }} then 'adjective'
        when {{ shape }} = 'R' then 'adverb'
        else 'other'
    end
{%- endmacro %}

{# What a link is known by from one refresh to the next, whatever the annotator makes of its words. #}
{% macro link_key(link) -%}
    array_to_string(list_sort([
        {{ link }}.source_lang || ' ' || {{ text_key(link ~ '.source') }},
        {{ link }}.target_lang || ' ' || {{ text_key(link ~ '.target') }}
    ]), ' | ')
{%- endmacro %}
