-- The features that one model of `term_chance` weighs, for the terms in `marked`.
select
    marked.is_term,
    {% for feature, value in term_models[term_model].items() %}
    cast({{ value }} as double) as {{ feature }}_feature,
    {% endfor %}
    {{ 'strength' if term_model == 'term_translation' else '0' }} as known_strength
from {{ evidence }} as evidence
inner join marked on evidence.phrase_id = marked.phrase_id
where {{ rows_of_term_model[term_model] }}
order by evidence.phrase_id
