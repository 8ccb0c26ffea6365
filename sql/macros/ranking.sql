{# The weights of one model as a single row, with a column for each feature. #}
{% macro weight_row(weights, model, features) -%}
select
    {% for feature in features %}
    coalesce(max(weight) filter (where feature = '{{ feature }}'), 0) as weight_of_{{ feature }}
    {{- ',' if not loop.last }}
    {% endfor %}
from {{ weights }}
where model = '{{ model }}'
{%- endmacro %}

{% macro weighted_sum(features) -%}
    {% for feature, value in features.items() -%}
        {{ ' + ' if not loop.first }}weight_of_{{ feature }} * cast({{ value }} as double)
    {%- endfor %}
{%- endmacro %}

{# Ranks the rows of `evidence` for each source. `strength` is the weighted sum of the ranking features, and
   `log_lead` the log of a pair's share of its source's strength. `score` never falls as strength rises. #}
{% macro scored(evidence, weights, models, ranking, calibration) -%}
with ranking_weights as (
    {{ weight_row(weights, models[0], ranking) }}
),

calibration_weights as (
    {{ weight_row(weights, models[1], calibration) }}
),

weighed as (
    select
        evidence.source_id,
        evidence.target_id,
        hash(lower(evidence.target)) as spelling_key,
        round({{ weighted_sum(ranking) }}, 6) as strength
    from {{ evidence }} as evidence
    cross join ranking_weights
),

-- Two targets that are spelled alike are one translation to a reader.
distinct_targets as (
    select
        source_id,
        max_by(target_id, {{ ranking_key('1e6 * least(greatest(strength, -2000), 2000)', 'target_id') }}) as target_id,
        max(strength) as strength
    from weighed
    group by source_id, spelling_key
),

ranked as (
    select
        *,
        strength - first_value(strength) over source as behind,
        cast(row_number() over source as integer) as rank
    from distinct_targets
    window source as (partition by source_id order by strength desc, target_id asc)
),

-- Whole billionths add up exactly, in any order.
totals as (
    select
        source_id,
        sum(cast(1e9 * exp(behind) as bigint)) / 1e9 as total
    from ranked
    group by source_id
),

compared as (
    select
        evidence.*,
        ranked.strength,
        ranked.rank,
        ranked.behind - ln(totals.total) as log_lead
    from {{ evidence }} as evidence
    inner join ranked on evidence.source_id = ranked.source_id and evidence.target_id = ranked.target_id
    inner join totals on evidence.source_id = totals.source_id
),

calibrated as (
    select source_id, target_id, strength, rank, log_lead, round({{ sigmoid(weighted_sum(calibration)) }}, 4) as chance
    from compared
    cross join calibration_weights
),

-- A translation is never surer than one that outranks it.
capped as (
    select * exclude (chance), min(chance) over (partition by source_id order by rank) as score
    from calibrated
)

select
    evidence.*,
    capped.* exclude (source_id, target_id)
from {{ evidence }} as evidence
inner join capped on evidence.source_id = capped.source_id and evidence.target_id = capped.target_id
{%- endmacro %}

{% macro contributions(evidence, weights, model, features) -%}
with features as (
    select
        source_lang,
        target_lang,
        source_id,
        target_id,
        source,
        target,
        unnest({{ features | list | literal }}) as feature,
        unnest([
            {% for value in features.values() %}
            cast({{ value }} as double){{ ',' if not loop.last }}
            {% endfor %}
        ]) as value
    from {{ evidence }}
),

weights as (
    select distinct
        feature,
        weight
    from {{ weights }}
    where model = '{{ model }}'
)

select
    features.*,
    weights.weight,
    features.value * weights.weight as contribution
from features
inner join weights on features.feature = weights.feature
{%- endmacro %}
