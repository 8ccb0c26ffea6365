-- The lemmas that some forms have in the corpus, the commonest first.
select
    form,
    lemma
from corpus.forms
where lang = {{ lang | literal }} and pair in {{ pairs | literal }} and form in (select unnest(cast({{ forms | literal }} as varchar[])))
group by form, lemma
order by sum(frequency) desc, lemma asc
