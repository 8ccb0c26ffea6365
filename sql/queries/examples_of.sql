-- Where some source terms stand with some of their translations. With `both_ways`, uses that were found from
-- the translation's side count too.
with uses as (
    {% for table in tables %}
    {% set outer = loop %}
    {% for one, other in [('source', 'target'), ('target', 'source')][:2 if both_ways else 1] %}
    {{ 'union all' if not (outer.first and loop.first) }}
    select
        {{ one }}_id as own_id,
        {{ other }}_id as other_id,
        segment_id,
        {{ one }}_start as own_start,
        {{ one }}_end as own_end,
        {{ other }}_start as other_start,
        {{ other }}_end as other_end,
        example_number + {{ 3 * loop.index0 }} as place
    from {{ table }}
    where
        {{ one }}_id in ({{ pairs | map('first') | unique | join(', ') }})
        and {{ other }}_id in ({{ pairs | map('last') | unique | join(', ') }})
    {% endfor %}
    {% endfor %}
)

select * exclude (place) from uses
order by own_id, other_id, place, segment_id
