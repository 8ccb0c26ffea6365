-- The order of greedy linking: the most frequent source first, and its targets from the highest index down.
-- Between equals, the longer term goes first.
-- One row per source and target, in both directions.
{{ config(per='pair', keep='') }}

with jaccard_pairs as (
    select * from {{ ref('jaccard_pairs') }}
),

jaccard_terms as (
    select * from {{ ref('jaccard_terms') }}
),

directed as (
    {% for source, target in ('ab', 'ba') %}
    {{ 'union all' if not loop.first }}
    select
        id_a,
        id_b,
        id_{{ source }} as source_id,
        id_{{ target }} as target_id,
        together,
        jaccard
    from jaccard_pairs
    {% endfor %}
)

select
    directed.*,
    row_number() over (
        order by
            sources.frequency desc, sources.words desc, directed.source_id asc,
            directed.jaccard desc, targets.words desc, directed.target_id asc
    ) as turn
from directed
inner join jaccard_terms as sources on directed.source_id = sources.phrase_id
inner join jaccard_terms as targets on directed.target_id = targets.phrase_id
