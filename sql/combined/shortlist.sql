-- The likeliest of the aligner's proposals for each source term, on which fuller evidence is gathered.
-- One row per source term and shortlisted target.
--   place: Its place on the source's shortlist, from 0.
{{ config(per='pair', keep='') }}

with proposals as (
    select
        source_id,
        target_id,
        cast(sum(chance) as bigint) as chance,
        cast(sum(wins) as bigint) as wins,
        cast(sum(if({{ source_stands_alone }}, chance, 0)) as bigint) as chance_alone
    from {{ ref('spans') }}
    group by source_id, target_id
),

sources as (
    select
        source_id,
        cast(sum(chance) as bigint) as source_chance,
        cast(sum(chance_alone) as bigint) as source_chance_alone,
        cast(sum(wins) as bigint) as source_wins,
        max(chance) as top_chance
    from proposals
    group by source_id
)

select
    proposals.*,
    sources.source_chance,
    sources.source_chance_alone,
    sources.source_wins,
    cast(row_number() over (
        partition by proposals.source_id order by proposals.chance desc, proposals.target_id asc
    ) - 1 as smallint) as place
from proposals
inner join sources on proposals.source_id = sources.source_id
where proposals.chance >= 0.07 * sources.top_chance and proposals.chance >= least(60, sources.top_chance)
qualify place < {{ settings.combined.top }}
