-- How often each expression stands in each unit of text. An expression is a noun, an adjective, a noun phrase
-- or a context. A unit is a whole document in a corpus of documents, and a segment in any other.
-- One row per unit and expression.
{{ config(per='shard') }}

with kept_pairs as (
    select * from {{ ref('kept_pairs') }}
),

corpus_kinds as (
    select * from {{ ref('corpus_kinds') }}
),

recurring_terms as (
    select * from {{ ref('recurring_terms') }}
),

context_list as (
    select * from {{ ref('context_list') }}
),

units as (
    select
        kept_pairs.segment_id,
        if(
            corpus_kinds.is_documents,
            min(kept_pairs.segment_id) over (partition by kept_pairs.corpus, kept_pairs.file),
            kept_pairs.segment_id
        ) as unit_id
    from kept_pairs
    inner join corpus_kinds on kept_pairs.corpus = corpus_kinds.corpus
),

terms as (
    select
        phrase_id,
        cast(if(words = 1, 'word', 'multiword') as {{ expression_kind }}) as kind
    from recurring_terms
    where if(words = 1, {{ is_tag('shape', 'noun', 'adjective', 'unknown') }}, is_noun_phrase)
),

occurrences as (
    select
        term_occurrences.segment_id,
        term_occurrences.is_a,
        term_occurrences.phrase_id as expression_id,
        terms.kind
    from {{ ref('term_occurrences') }} as term_occurrences
    inner join terms on term_occurrences.phrase_id = terms.phrase_id
    union all
    select
        context_occurrences.segment_id,
        context_occurrences.is_a,
        context_occurrences.context_id as expression_id,
        cast('context' as {{ expression_kind }}) as kind
    from {{ ref('context_occurrences') }} as context_occurrences
    semi join context_list on context_occurrences.context_id = context_list.context_id
)

select
    units.unit_id,
    occurrences.expression_id,
    occurrences.kind,
    occurrences.is_a,
    cast(count(*) as integer) as frequency
from occurrences
inner join units on occurrences.segment_id = units.segment_id
group by units.unit_id, occurrences.expression_id, occurrences.kind, occurrences.is_a
