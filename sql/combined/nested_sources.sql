-- Sources of which one holds the other, and that share a well-formed translation.
-- One row per shorter and longer source.
{{ config(per='pair', method='combined') }}

with entries as materialized (
    select
        source_id,
        target_id
    from {{ ref('direct_entries') }}
    where well_formed
)

select distinct nesting.*
from {{ ref('nesting') }} as nesting
inner join entries as longer on nesting.outer_id = longer.source_id
semi join entries as shorter on nesting.inner_id = shorter.source_id and longer.target_id = shorter.target_id
