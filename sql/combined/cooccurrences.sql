-- How strongly a source term and a shortlisted target keep to the same segments: their 2x2 table and its measures.
-- One row per source term and target.
{{ config(per='pair', keep='') }}

with met as (
    select
        shortlist.source_id,
        shortlist.target_id,
        cast(sum(shard_meetings.segments) as bigint) as together
    from {{ ref('shard_meetings') }} as shard_meetings
    inner join {{ ref('shortlist') }} as shortlist on shard_meetings.source_id = shortlist.source_id
    where {{ is_held('shard_meetings', 'shortlist.place') }}
    group by shortlist.source_id, shortlist.target_id
),

contingency as (
    select
        met.source_id,
        met.target_id,
        met.together,
        term_counts.lang as source_lang,
        term_counts.segments as source_segments,
        target_counts.segments as target_segments,
        segment_count.segments as total
    from met
    inner join {{ ref('term_counts') }} as term_counts on met.source_id = term_counts.phrase_id
    inner join {{ ref('target_counts') }} as target_counts on met.target_id = target_counts.phrase_id
    cross join {{ ref('segment_count') }} as segment_count
)

select
    *,
    {{ dice('together', 'source_segments', 'target_segments') }} as dice,
    {{ jaccard('together', 'source_segments', 'target_segments') }} as jaccard,
    {{ pmi('together', ['source_segments', 'target_segments'], 'total') }} as pmi,
    {{ log_likelihood('together', 'source_segments', 'target_segments', 'total') }} as log_likelihood
from contingency
