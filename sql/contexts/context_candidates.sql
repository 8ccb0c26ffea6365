-- The translations that `contexts` finds, between listed terms. A link scores its Dice. A composed pair scores the
-- product of the Dice of its contexts and of its words, and only attested ones are taken. A link inside contexts must
-- account for a fair share of its source's uses.
-- One row per direction, source and target.
{{ config(per='pair', method='contexts', candidates=True) }}

with recurring_terms as (
    select * from {{ ref('recurring_terms') }}
),

found as (
    {% for table in ['single_sense_links', 'multiword_links'] %}
    select
        source_id,
        target_id,
        dice as score
    from {{ ref(table) }}
    union all
    {% endfor %}
    select
        word_senses.source_id,
        word_senses.target_id,
        max(word_senses.score) as score
    from {{ ref('word_senses') }} as word_senses
    inner join recurring_terms as sources on word_senses.source_id = sources.phrase_id
    group by word_senses.source_id, word_senses.target_id
    having
        sum(word_senses.frequency)
        >= greatest({{ settings.terms.min_frequency }}, {{ settings.contexts.min_share }} * min(sources.frequency))
    union all
    select
        source_id,
        target_id,
        score
    from {{ ref('composed_pairs') }}
    where attested
),

scored as (
    select
        source_id,
        target_id,
        max(score) as score
    from found
    group by source_id, target_id
)

{{ ranked_candidates('scored', 'recurring_terms') }}
order by scored.source_id, rank
