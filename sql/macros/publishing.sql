{# An empty relation with the given columns, so that queries run before a method has been built. #}
{% macro no_rows(columns) -%}
select
    {% for name, type in columns.items() %}
    cast(null as {{ type }}) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
where false
{%- endmacro %}

{% macro pair_name(first, second) -%}
    (least({{ first }}, {{ second }}) || '-' || greatest({{ first }}, {{ second }}))
{%- endmacro %}
