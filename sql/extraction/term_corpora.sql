-- In how many segments of each corpus a term stands.
-- One row per term and corpus.
{{ config(per='pair', method='all') }}

select
    phrase_id,
    corpus,
    cast(sum(segments) as bigint) as segments
from {{ ref('shard_term_corpora') }}
group by phrase_id, corpus
