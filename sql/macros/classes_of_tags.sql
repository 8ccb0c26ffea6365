{# A token's tag is one letter, and a phrase's shape is the row of its tokens' letters; README.md lists them.
   Files of macros are read in alphabetical order, and this one comes before those that use it as they are read. #}
{% set tag_classes = {
    'noun': 'NE',
    'modifier': 'AG',
    'adjective': 'A',
    'verb': 'V',
    'participle': 'G',
    'unknown': 'X',
    'content': 'NEAVGRX',
    'preposition': 'P',
    'empty_preposition': 'p',
    'genitive': 'Ss',
    'empty_particle': 't',
    'function_word': 'DOUCTQF',
} %}

{# Whether a letter is of one of the named classes: is_tag('letter', 'noun', 'modifier'). #}
{% macro is_tag(letter) -%}
    ({{ letter }} in (
        {%- for name in varargs %}{{ tag_classes[name] | map('literal') | join(', ') }}{{ ', ' if not loop.last }}
        {%- endfor -%}
    ))
{%- endmacro %}

{% macro is_content(letter) -%}
    {{ is_tag(letter, 'content') }}
{%- endmacro %}

{% macro content_words(shape) -%}
    length(regexp_replace({{ shape }}, '[^{{ tag_classes.content }}]', '', 'g'))
{%- endmacro %}

{# Whether the aligner sees a token: glue words have small letters, and breaks a full stop. #}
{% macro is_aligned(letter) -%}
    ({{ letter }} between 'A' and 'Z')
{%- endmacro %}

{# Whether no noun or adjective beside a phrase makes it part of something longer. #}
{% macro stands_alone(letter_before, letter_after) -%}
    not ({{ is_tag(letter_before, 'noun', 'adjective') }} or {{ is_tag(letter_after, 'noun', 'adjective') }})
{%- endmacro %}
