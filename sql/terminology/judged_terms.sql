-- What the text alone says of each word or phrase, before review. The corpus that uses it most decides.
-- One row per listed word or noun phrase.
--   strength: The log of the odds that it is a term.
--   traits: What it may share with reviewed terms, such as its words and its shape.
{{ config(keep='view') }}

{% if built('term_strengths') %}
select
    evidence.pair,
    evidence.lang,
    evidence.phrase_id,
    {% if built('translated_strengths') %}
    coalesce(translated.is_name, false) as is_name,
    coalesce(translated.strength, own.strength) as strength,
    {% else %}
    own.is_name,
    own.strength,
    {% endif %}
    {{ term_traits('evidence') }} as traits
from {{ ref('term_evidence') }} as evidence
inner join {{ ref('term_strengths') }} as own on evidence.pair = own.pair and evidence.phrase_id = own.phrase_id
{% if built('translated_strengths') %}
left join {{ ref('translated_strengths') }} as translated
    on evidence.pair = translated.pair and evidence.phrase_id = translated.phrase_id
{% endif %}
{% if pairs_of('term_strengths') | length > 1 %}
anti join {{ ref('term_evidence') }} as other
    on
        evidence.phrase_id = other.phrase_id
        and evidence.pair != other.pair
        and (evidence.frequency, other.pair) < (other.frequency, evidence.pair)
{% endif %}
{% else %}
{{ no_rows({
    'pair': 'varchar', 'lang': 'varchar', 'phrase_id': 'bigint', 'is_name': 'boolean', 'strength': 'double',
    'traits': 'ubigint[]',
}) }}
{% endif %}
