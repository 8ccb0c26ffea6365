-- The translations that `contexts` finds, between listed terms. A link scores its Dice. A composed pair scores the
-- product of the Dice of its contexts and of its words, and only attested ones are taken.
-- One row per direction, source and target.
{{ config(per='pair', candidates=True) }}

with term_list as (
    select * from {{ ref('term_list') }}
),

found as (
    {% for table, score in [
        ('single_sense_links', 'dice'), ('multiword_links', 'dice'), ('word_senses', 'score'), ('composed_pairs', 'score'),
    ] %}
    select
        source_id,
        target_id,
        {{ score }} as score
    from {{ ref(table) }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

scored as (
    select
        source_id,
        target_id,
        max(score) as score
    from found
    group by source_id, target_id
)

select
    sources.lang as source_lang,
    targets.lang as target_lang,
    scored.source_id,
    scored.target_id,
    sources.term as source,
    targets.term as target,
    scored.score,
    row_number() over (
        partition by scored.source_id order by scored.score desc, targets.frequency desc, targets.term asc
    ) as rank
from scored
inner join term_list as sources on scored.source_id = sources.phrase_id
inner join term_list as targets on scored.target_id = targets.phrase_id
order by scored.source_id, rank
