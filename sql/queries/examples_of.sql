-- Where some source terms stand with each of their translations.
with uses as (
    {% for table in tables %}
    select * from {{ table }}
    where source_id in ({{ source_ids | join(', ') }}) and example_number <= {{ most }}
    {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select
    source_id,
    target_id,
    segment_id,
    source_start,
    source_end,
    target_start,
    target_end
from uses
order by source_id, target_id, example_number
