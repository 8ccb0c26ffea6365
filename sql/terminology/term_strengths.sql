-- How much each word or phrase looks like a term in its own language: the log of the odds, as a weighted sum of the
-- evidence. Words and phrases have weights of their own. The features are in macros/term_features.sql.
-- One row per listed word or noun phrase.
{{ config(per='pair', method='all') }}

{% for model, features in term_models.items() if model != 'term_translation' %}
{{ 'union all' if not loop.first }}
select
    lang,
    phrase_id,
    is_name,
    round({{ weighted_sum(features) }}, 4) as strength
from {{ ref('term_evidence') }}
cross join ({{ weight_row(ref('term_weights'), model, features) }}) as weights
where {{ rows_of_term_model[model] }}
{% endfor %}
