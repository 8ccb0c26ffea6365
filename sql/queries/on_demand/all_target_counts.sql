-- `target_counts`: the counts of the last refresh, and for other targets those just `counted`.
select * from {{ ref('known_counts') }}
union all
select counted.*
from {{ counted }} as counted
anti join {{ ref('known_counts') }} as known on counted.phrase_id = known.phrase_id
