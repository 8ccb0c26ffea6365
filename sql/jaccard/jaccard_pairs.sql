-- The Jaccard index of two terms: the segments that hold both, over those that hold either.
-- One row per pair of terms that may be linked; `a` is the language that sorts first.
{{ config(per='pair') }}

with jaccard_counts as (
    select * from {{ ref('jaccard_counts') }}
),

shared as (
    select
        id_a,
        id_b,
        count(*) as together
    from {{ ref('jaccard_meetings') }}
    group by id_a, id_b
    having count(*) >= {{ settings.jaccard.min_segments }}
),

measured as (
    select
        shared.*,
        counts_a.segments as segments_a,
        counts_b.segments as segments_b,
        {{ jaccard('shared.together', 'counts_a.segments', 'counts_b.segments') }} as jaccard
    from shared
    inner join jaccard_counts as counts_a on shared.id_a = counts_a.phrase_id
    inner join jaccard_counts as counts_b on shared.id_b = counts_b.phrase_id
)

select * from measured
where jaccard >= {{ settings.jaccard.min_score }}
