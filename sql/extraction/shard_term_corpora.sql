-- Which corpora of a shard use each term.
-- One row per term and corpus.
{{ config(per='shard') }}

select
    term_segments.phrase_id,
    kept_pairs.corpus,
    count(*) as segments
from {{ ref('term_segments') }} as term_segments
inner join {{ ref('kept_pairs') }} as kept_pairs on term_segments.segment_id = kept_pairs.segment_id
group by term_segments.phrase_id, kept_pairs.corpus
