-- What the aligner learnt: how often two stems were linked, and the chance of each given the other.
-- Pairs with fewer than 0.3 expected links are left out.
-- One row per pair of stems.
{{ config(per='pair', method='combined') }}

with stem_counts as (
    select
        stem_number_a,
        stem_number_b,
        cast(links as decimal(14, 2)) as links
    from {{ ref('stem_counts') }}
),

stems as (
    select * from {{ ref('stems') }}
)

select
    stems_a.lang as lang_a,
    stems_b.lang as lang_b,
    stems_a.stem as stem_a,
    stems_b.stem as stem_b,
    stem_counts.links,
    round(stem_counts.links / sum(stem_counts.links) over (partition by stem_counts.stem_number_a), 4) as b_given_a,
    round(stem_counts.links / sum(stem_counts.links) over (partition by stem_counts.stem_number_b), 4) as a_given_b
from stem_counts
inner join stems as stems_a on stem_counts.stem_number_a = stems_a.stem_number
inner join stems as stems_b on stem_counts.stem_number_b = stems_b.stem_number
