-- Where `terms.max_terms` leaves out terms that are seen `terms.min_frequency` times.
-- One row per language pair and language.
select
    pair,
    lang,
    min_frequency
from extraction.frequency_floors
where min_frequency > {{ settings.terms.min_frequency }}
order by pair, lang
