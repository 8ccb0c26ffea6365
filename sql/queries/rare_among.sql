-- Those of some terms that are rare in every corpus on a route.
select phrase_id
from extraction.term_list
where phrase_id in ({{ phrase_ids | join(', ') }}) and pair in {{ pairs | literal }}
group by phrase_id
having bool_and(is_rare)
