-- The terms of the concepts that some rows name, by id or by source.
-- One row per concept, language and term.
select * from desk_terms
where
    concept_id in (select asked_rows.concept from asked_rows)
    or concept_id in (
        select own.concept_id from desk_terms as own
        where {{ text_key('own.term') }} in (select {{ text_key('asked.source') }} from asked_rows as asked)
    )
order by place, concept_id
