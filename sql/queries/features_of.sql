-- The features of one model for each candidate in `labelled`, for fitting their weights.
{% set ranking, calibration =
    (pivot_ranking_features, pivot_calibration_features) if prefix else (ranking_features, calibration_features) %}
with candidates as (
    {% if model == 'ranking' %}
    select * from labelled
    {% else %}
    {{ scored('labelled', 'trial_weights', [prefix ~ 'ranking', prefix ~ 'calibration'], ranking, calibration) }}
    {% endif %}
)

select
    source_id,
    {% for feature, value in (ranking if model == 'ranking' else calibration).items() %}
    cast({{ value }} as double) as {{ feature | identifier }},
    {% endfor %}
    is_right
from candidates
where is_right is not null
order by source_id, target_id
