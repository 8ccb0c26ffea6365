-- Why one translation ranks where it does: what each feature adds to it, beside what it adds to a rival.
-- One row per feature that has a weight.
with meanings (feature, meaning) as (
    select
        unnest({{ feature_meanings | list | literal }}),
        unnest({{ feature_meanings.values() | list | literal }})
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
    || if(own.feature != meanings.feature, ', on a log scale', '') as meaning,
    round(own.value, 4) as value,
    own.weight,
    round(own.contribution, 4) as contribution,
    cast({{ rival | literal }} as varchar) as rival,
    round(own.contribution - rival.contribution, 4) as advantage
from own
left join rival on own.feature = rival.feature
left join meanings on regexp_replace(own.feature, '^log_', '') = meanings.feature
order by abs(coalesce(advantage, round(own.contribution, 4))) desc, own.feature asc
