-- The chance that a terminologist would list each word or phrase, with what review has taught.
-- One row per listed word or noun phrase.
--   phrase_id: Id of the term, as in the working tables.
--   lesson: What review has added to the log of its odds.
select
    phrase_id,
    term_chance,
    lesson
from {{ ref('taught_terms') }}
