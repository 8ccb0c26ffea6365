-- A gold list dealt into two halves, by the ids of its sources: they are hashes, so the deal is fair and repeatable.
-- One row per source.
select
    source_id,
    if(row_number() over (order by source_id) % 2 = 1, 'fitted', 'held out') as subset
from gold_pairs
group by source_id
