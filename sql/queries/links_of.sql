-- The pivot phrases that join a source term to its translations.
with links as (
    {% for table in tables %}
    select * from {{ table }}
    where source_id = {{ source_id }}
    {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select * from links
order by target_id, link_number
