-- What two expressions share in a shard: in each unit, the lower of their two frequencies.
-- One row per promising pair that shares anything.
{{ config(per='shard', temporary=True) }}

with unit_frequencies as (
    select * from {{ ref('unit_frequencies') }}
),

promising_pairs as (
    select * from {{ ref('promising_pairs') }}
)

select
    promising_pairs.id_a,
    promising_pairs.id_b,
    promising_pairs.threshold,
    cast(sum(least(side_a.frequency, side_b.frequency)) as integer) as shared,
    cast(count(*) as integer) as units
from promising_pairs
inner join unit_frequencies as side_a on promising_pairs.id_a = side_a.expression_id
inner join unit_frequencies as side_b on promising_pairs.id_b = side_b.expression_id and side_a.unit_id = side_b.unit_id
group by promising_pairs.id_a, promising_pairs.id_b, promising_pairs.threshold
