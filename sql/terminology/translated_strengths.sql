-- Each word's or phrase's strength as a term, with what its translation adds or takes away.
-- One row per listed word or noun phrase that has a translation.
{{ config(per='pair', method='combined') }}

select
    phrase_id,
    is_name,
    round(strength + {{ weighted_sum(term_models.term_translation) }}, 4) as strength
from {{ ref('translation_evidence') }}
cross join ({{ weight_row(ref('term_weights'), 'term_translation', term_models.term_translation) }}) as weights
