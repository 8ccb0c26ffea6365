-- How much each word or phrase looks like a term in its own language: the log of the odds, as a weighted sum of the
-- evidence. Words and phrases have weights of their own. The features are in macros/term_features.sql.
-- One row per listed word or noun phrase.
{{ config(per='pair', method='all') }}

{% set models = ['term_word', 'term_phrase'] %}
with
{% for model in models %}
{{ model }}_weights as (
    {{ weight_row(ref('term_weights'), model, term_models[model]) }}
),

{{ model }} as (
    select
        evidence.*,
        weights.*
    from {{ ref('term_evidence') }} as evidence
    cross join {{ model }}_weights as weights
){{ ',' if not loop.last }}
{% endfor %}

{% for model in models %}
{{ 'union all' if not loop.first }}
select
    lang,
    phrase_id,
    is_name,
    round({{ weighted_sum(term_models[model]) }}, 4) as strength
from {{ model }}
where {{ rows_of_term_model[model] }}
{% endfor %}
