-- Which translation goes with which context, for words that no single translation accounts for.
-- It is empty until the method `contexts` is built.
-- One row per word and pair of linked contexts.
--   source_context: A context of the source, in lemmas, such as `nuclear [NOUN]`; the source fills the slot.
--   target_context: The context that translates it; the target fills the slot.
--   score: Dice of the two words over the whole corpus, on frequencies.
--   context_score: Dice of the two contexts.
--   frequency: Times that the source stands in its context, or the target in its own if that is fewer.
{{ config(keep='view') }}

{% if built('word_senses') %}
select
    source_lang,
    target_lang,
    source,
    target,
    source_context,
    target_context,
    score,
    context_score,
    frequency,
    source_id,
    target_id
from {{ ref('word_senses') }}
{% else %}
{{ no_rows({
    'source_lang': 'varchar', 'target_lang': 'varchar', 'source': 'varchar', 'target': 'varchar',
    'source_context': 'varchar', 'target_context': 'varchar', 'score': 'double', 'context_score': 'double',
    'frequency': 'bigint', 'source_id': 'bigint', 'target_id': 'bigint',
}) }}
{% endif %}
