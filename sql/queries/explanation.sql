-- Why one translation ranks where it does: what each feature adds to it, beside what it adds to a rival.
-- One row per feature that has a weight.
{% set meanings = {
    'aligned_share': 'How often the aligner picks it',
    'winning_share': 'How often it is the best span of its segment',
    'share_alone': 'How often it is picked where the source stands alone',
    'proposed_share': 'How often it is proposed',
    'presence': 'How often it stands across from the source',
    'dice': 'Both keep to the same segments (Dice)',
    'jaccard': 'Both keep to the same segments (Jaccard)',
    'pmi': 'Both meet more often than by chance (PMI)',
    'likelihood': 'Both meet more often than by chance (log-likelihood)',
    'covered': 'It covers the words of the source',
    'least_covered': 'It covers even the weakest word of the source',
    'belongs': 'Its words are linked to the source',
    'least_belongs': 'Even its weakest word is linked to the source',
    'claimed': 'Other source words claim its words',
    'left_out': 'It leaves out words linked to the source',
    'loose_neighbour': 'A word beside it is linked to nothing',
    'source_strength': 'The links of the source are strong',
    'target_strength': 'Its links are strong',
    'extended': 'It is usually part of a longer phrase',
    'extends': 'It only lengthens a shorter translation',
    'fewer_words': 'It has fewer words than the source',
    'more_words': 'It has more words than the source',
    'noun_for_noun': 'Both are noun phrases',
    'starts_with_preposition': 'It starts with a preposition',
    'likeness': 'Both are spelled alike',
} %}

with meanings (feature, meaning) as (
    select
        unnest({{ meanings | list | literal }}),
        unnest({{ meanings.values() | list | literal }})
),

contributions as (
    select * from ({{ relation }})
    where source_id = {{ source_id }} and target_id in ({{ target_id }}, {{ rival_id | literal }}) and weight != 0
),

own as (
    select * from contributions
    where target_id = {{ target_id }}
),

rival as (
    select * from contributions
    where target_id != {{ target_id }}
)

select
    own.feature,
    coalesce(meanings.meaning, replace(own.feature, '_', ' '))
    || if(own.feature != meanings.feature, if(meanings.feature = 'likelihood', '', ', on a log scale'), '') as meaning,
    round(own.value, 4) as value,
    own.weight,
    round(own.contribution, 4) as contribution,
    cast({{ rival | literal }} as varchar) as rival,
    round(own.contribution - rival.contribution, 4) as advantage
from own
left join rival on own.feature = rival.feature
left join meanings on regexp_replace(own.feature, '^log_', '') = meanings.feature
order by abs(coalesce(advantage, round(own.contribution, 4))) desc, own.feature asc
