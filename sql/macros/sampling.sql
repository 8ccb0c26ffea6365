{# Whether a segment is in a term's sample, which takes the given share of them. Ids are hashes: repeatable lots. #}
{% macro is_drawn(segment_id, phrase_id, share) -%}
    (xor({{ segment_id }}, {{ phrase_id }}) & 4294967295) / 4294967296 < {{ share }}
{%- endmacro %}
