{# Whether a translation could stand in a dictionary beside its source: it is of the same part of speech, and is not
   the source left as it was, or a label or a keyword, which shows in a capital that the source lacks. #}
{% macro is_alike_in_kind(pair) -%}
    (
        lower({{ pair }}.target) != lower({{ pair }}.source)
        and (
            {{ pair }}.target[1] = lower({{ pair }}.target[1])
            or {{ pair }}.source != lower({{ pair }}.source)
            or {{ pair }}.first_is_capitalised
        )
        and if(
            {{ pair }}.source_is_noun_phrase,
            {{ pair }}.target_is_noun_phrase,
            {{ pair }}.target_shape = {{ pair }}.source_shape
        )
    )
{%- endmacro %}

{# Whether a row of `shard_meetings` has the target at a place of its source's shortlist. #}
{% macro is_held(meetings, place) -%}
    ({{ meetings }}.block = {{ place }} // 60 and ({{ meetings }}.held >> ({{ place }} % 60)) & 1 = 1)
{%- endmacro %}

{# Whether a row of words has another inside it, and more besides. #}
{% macro holds_words(longer, shorter) -%}
    (contains(' ' || {{ longer }} || ' ', ' ' || {{ shorter }} || ' ') and {{ longer }} != {{ shorter }})
{%- endmacro %}
