{# An empty relation with the given columns, so that queries run before a method has been built. #}
{% macro no_rows(columns) -%}
select
    {% for name, type in columns.items() %}
    cast(null as {{ type }}) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
where false
{%- endmacro %}

{# A measure of less than 10, in a type that takes about one byte in the published file. #}
{% macro in_hundredths(measure) -%}
    cast({{ measure }} as decimal(3, 2))
{%- endmacro %}

{% macro in_thousandths(measure) -%}
    cast({{ measure }} as decimal(4, 3))
{%- endmacro %}

{% macro pair_name(first, second) -%}
    (least({{ first }}, {{ second }}) || '-' || greatest({{ first }}, {{ second }}))
{%- endmacro %}

{# The phrase that each `term_key` of `typed` stands for. A text that is some phrase's listed spelling means that
   phrase, not another that merely inflects to it. #}
{% macro phrases_meant(typed, keyed_tables) -%}
with known as (
    {% for table in keyed_tables %}
    {{ 'union all' if not loop.first }}
    select lang, term_key, phrase_id, priority from {{ table }}
    {% else %}
    {{ no_rows({'lang': 'varchar', 'term_key': 'varchar', 'phrase_id': 'bigint', 'priority': 'integer'}) }}
    {% endfor %}
)

select distinct known.lang, known.term_key, known.phrase_id
from known
semi join {{ typed }} as typed on known.lang = typed.lang and known.term_key = typed.term_key
qualify known.priority = min(known.priority) over (partition by known.lang, known.term_key)
{%- endmacro %}

{# Whether a row of `entries` is sure enough to be offered without review. #}
{% macro is_confident(glossary_settings) -%}
    (
        well_formed and score >= case
            when via is null then {{ glossary_settings.min_score }} else {{ glossary_settings.min_pivot_score }}
        end
    )
{%- endmacro %}
