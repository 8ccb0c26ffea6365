{# Whether a column holds what a user typed, with case and the shape of apostrophes set aside. #}
{% macro holds(column, typed) -%}
    contains(
        replace(lower({{ column }}), '’', ''''),
        replace(lower(nfc_normalize({{ typed | literal }})), '’', '''')
    )
{%- endmacro %}

{# A text letter for letter, but for the shape of an apostrophe. #}
{% macro spelled(text) -%}
    replace({{ text }}, '’', '''')
{%- endmacro %}
