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

with term_list as (
    select * from {{ ref('term_list') }}
    where
        (words > 1 or {{ is_content('shape') }})
        and (not is_rare or phrase_id in (select entries.source_id from {{ ref('entries') }} as entries))
),

merged as (
    select
        *,
        cast(sum(frequency) over (partition by lang, term_key) as bigint) as total_frequency
    from term_list
    qualify row_number() over (partition by lang, term_key order by frequency desc, pair asc) = 1
),

judged as (
    select
        merged.*,
        term_chances.term_chance
    from merged
    left join {{ ref('term_chances') }} as term_chances on merged.phrase_id = term_chances.phrase_id
)

select
    lang,
    term,
    lemma,
    {{ tag_names('shape') }} as pattern,
    words,
    total_frequency as frequency,
    round(pmi, 6) as pmi,
    round(log_likelihood, 6) as log_likelihood,
    round(chi_square, 6) as chi_square,
    termhood,
    round(nested_share, 3) as nested_share,
    phrase_id,
    term_chance
from judged
order by lang asc, termhood desc, term asc
