-- The words and multiword terms of each language. A language with several partners has its frequencies added up,
-- and takes its measures from the language pair that has the term most often.
-- One row per language and term.
--   term: The term, in dictionary form.
--   lemma: The lemmas of its words.
--   pattern: The tags that its words have most often.
--   words: Its length in words; an article after a preposition does not count.
--   frequency: Its occurrences.
--   pmi: Pointwise mutual information of its words, in bits; null for a single word.
--   log_likelihood: Log-likelihood ratio of its words; null for a single word.
--   chi_square: Pearson's chi-square of its words; null for a single word.
--   nested_share: Share of its occurrences that lie inside its commonest longer term.
--   phrase_id: Id of the term, as in the working tables.
--   term_chance: Estimated chance, from 0 to 1, that a terminologist would list it, as at the last refresh.
{{ config(keep='view') }}

select
    term_list.lang,
    term_list.term,
    term_list.lemma,
    {{ tag_names('term_list.shape') }} as pattern,
    term_list.words,
    merged.frequency,
    term_list.pmi,
    term_list.log_likelihood,
    term_list.chi_square,
    term_list.termhood,
    round(term_list.nested_share, 3) as nested_share,
    term_list.phrase_id,
    merged.term_chance
from {{ ref('term_list') }} as term_list
inner join {{ ref('merged_terms') }} as merged
    on term_list.pair = merged.pair and term_list.phrase_id = merged.phrase_id
order by term_list.lang asc, term_list.termhood desc, term_list.term asc
