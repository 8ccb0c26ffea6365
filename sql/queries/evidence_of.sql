-- The evidence on some source terms, from the published table and any that were worked out on demand.
with evidence as (
    {% for table in tables %}
    select * from {{ table }}
    where target_lang = {{ target_lang | literal }} and source_id in (select unnest({{ source_ids | literal }}))
    {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select * from evidence
qualify row_number() over (partition by source_id, target_id) = 1
order by source_id, target_id
