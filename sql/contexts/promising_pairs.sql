-- The pairs that any shard found promising, with the Dice that each must reach.
-- One row per pair of expressions.
{{ config(per='pair', keep='') }}

select distinct
    id_a,
    id_b,
    threshold
from {{ ref('shard_promising_pairs') }}
