-- Why a word or phrase has its chance of being a term. The contributions add up to the log of the odds.
-- One row per feature that adds or takes away something.
with meanings (feature, meaning) as (
    select
        unnest({{ term_meanings | list | literal }}),
        unnest({{ term_meanings.values() | list | literal }})
),

contributions as (
    select
        term_contributions.feature,
        term_contributions.value,
        term_contributions.weight,
        term_contributions.contribution
    from terminology.term_contributions as term_contributions
    semi join terminology.judged_terms as judged
        on term_contributions.pair = judged.pair and term_contributions.phrase_id = judged.phrase_id
    where term_contributions.phrase_id = {{ phrase_id }}
    union all
    select
        'review' as feature,
        lesson as value,
        1 as weight,
        lesson as contribution
    from term_chances
    where phrase_id = {{ phrase_id }}
)

select
    contributions.feature,
    meanings.meaning,
    round(contributions.value, 4) as value,
    contributions.weight,
    round(contributions.contribution, 4) as contribution,
    (
        select term_chances.term_chance from term_chances
        where term_chances.phrase_id = {{ phrase_id }}
    ) as term_chance
from contributions
inner join meanings on contributions.feature = meanings.feature
where contributions.contribution != 0
order by abs(round(contributions.contribution, 4)) desc, contributions.feature asc
