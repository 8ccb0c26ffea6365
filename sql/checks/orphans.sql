-- How many translations have a source that is not a listed term.
-- One row, or none if there are no orphans.
select count(*) as orphans
from combined.direct_entries as entries
anti join extraction.term_list as terms on entries.pair = terms.pair and entries.source_id = terms.phrase_id
where entries.pair in {{ pairs | literal }}
having count(*) > 0
