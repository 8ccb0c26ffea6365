-- The segments from which a head word's context vector is counted: about `vectors.sample` at most, drawn by id.
-- One row per head word and sampled segment.
{{ config(per='shard') }}

with heads as (
    select
        phrase_id,
        {{ settings.vectors.sample }} / segments as chance
    from {{ ref('term_counts') }}
    where phrase_id in (
        select hybrid_heads.head_id
        from {{ ref('hybrid_heads') }} as hybrid_heads
        where hybrid_heads.is_seed or hybrid_heads.is_candidate
    )
)

select term_segments.*
from {{ ref('term_segments') }} as term_segments
inner join heads on term_segments.phrase_id = heads.phrase_id
where {{ is_drawn('term_segments.segment_id', 'heads.phrase_id', 'heads.chance') }}
