-- How much of a source's paths go to rivals that resemble a target: a longer one that holds it (`Corée du Nord` for
-- `Nord`), a shorter one that it holds, or those of its family, which begin alike (`trahir` for `trahison`).
-- One row per source term and shortlisted target.
{{ config(per='pivot', keep='') }}

with targets as (
    select
        source_id,
        target_id,
        cast(share as decimal(7, 6)) as share,
        length(target) as characters,
        ' ' || lower(target) || ' ' as words,
        left(strip_accents(lower(target)), 4) as beginning
    from {{ ref('pivot_shortlist') }}
),

compared as (
    select
        own.source_id,
        own.target_id,
        if(own.target_id = rival.target_id, 0, rival.share) as share,
        contains(rival.words, own.words) as is_longer,
        contains(own.words, rival.words) as is_shorter,
        own.beginning = rival.beginning as is_kin,
        own.characters = 1 and rival.characters > 1 as is_fuller
    from targets as own
    inner join targets as rival on own.source_id = rival.source_id
)

select
    source_id,
    target_id,
    cast(max(if(is_longer, share, 0)) as float) as longer_share,
    cast(max(if(is_shorter, share, 0)) as float) as shorter_share,
    cast(sum(if(is_kin, share, 0)) as float) as kin_share,
    cast(max(if(is_fuller, share, 0)) as float) as fuller_share
from compared
group by source_id, target_id
