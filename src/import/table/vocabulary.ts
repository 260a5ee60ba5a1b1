// The words of headings and answers, in lower case and without accents. Each list starts with
// English; then come Spanish, Portuguese, French, Italian, German, Dutch, Swahili and Indonesian.
// In any other language the cells alone decide, so the import asks more often.

function anyOf(...lines: string[]): string {
  return `(${lines.join('|')})`;
}

export const FRIEND = anyOf(
  'friends?|amig[oa]s?|amie?s?|copains?|copines?|amic[oaie]|freund(in|e|innen)?',
  'vriend(in|en)?|(ma)?rafiki|teman|sahabat',
);

/** Words that tell one column of a question from the next. */
export const QUALIFIER = anyOf(
  String.raw`\d+( ?(st|nd|rd|th))?|[a-h]|first|second|third|fourth|fifth|sixth|best|close(st)?`,
  'other|another|next|an|the|your|my|name|id|code|of|is|who|optional|s',
  'mejor|melhor|otr[oa]|outr[oa]|primer[oa]?|primeir[oa]|segund[oa]|tercer[oa]?|terceir[oa]',
  'meilleure?|autre|premiere?|deuxieme|troisieme|miglior[e]?|altr[oa]',
  'bester?|erster?|zweiter?|dritter?|weiterer?|mkuu|terbaik',
);

export const SELF = anyOf(
  'name|code|id|number|pupil|student|respondent|participant|child|member|e ?mail|username',
  'source|from|who are you|nombre|codigo|alumn[oa]|estudiante|participante|nome|alun[oa]',
  'nom|prenom|identifiant|eleve|codice|kennung|schuler(in)?|naam|leerling',
  'jina|namba|mwanafunzi|nama|siswa',
);

export const SURNAME = anyOf(
  'surname|last( ?name)?|(family|second) ?name|apellidos?|sobrenome|apelido|nom( de famille|$)',
  'cognome|(nach|familien)name|achternaam|jina la (ukoo|mwisho)|nama (belakang|keluarga)',
);

export const OTHERS = anyOf(
  `(best)?${FRIEND}|(alter|nominee|nomination|peer|classmate|bff)s?|whom?(?! are you)`,
  'quien(es)?|quem|qui|wem|wen|nani|siapa|companer[oa]s?|colegas?|camarades?',
);

export const ATTRIBUTE = anyOf(
  'how (many|often|long|close|old)|number of|count|total|num|^n|age|gender|sex|grade|score|years?',
  String.raw`freq\w*|strength|closeness|rating|weight|complete|edad|idade|sexo|genero|cuant[oa]s`,
  'sexe|nombre d|combien|eta|sesso|geschlecht|anzahl|leeftijd|geslacht|umri|jinsia|umur',
);

export const REJECTION = anyOf(
  String.raw`neg|negati\w+|least|dislik\w+|reject\w*|avoid\w*|enem(y|ies)|hates?|foes?|(not|don t) like`,
  String.raw`rechaz\w+|enemig[oa]s?|rejei\w+|inimig[oa]s?|rejets?|ennemie?s?|rifiut\w+|ablehnung|feinde?|adui`,
);

export const UNFRIENDLY = anyOf(
  REJECTION,
  'worst|former|ex|not|non|(don|wouldn) t|bull(y|ies)|conflict|menos|peor|moins|nicht',
);

export const FEMALE = anyOf(
  'f|fem|females?|girls?|woman|women|w|mujer|chica|nina|femenino|feminino|fille|femme|weiblich|madchen',
);

export const MALE = anyOf(
  'm|males?|boys?|man|men|hombre|chico|nino|masculino|garcon|homme|mannlich|junge',
);

export const BOOKKEEPING = anyOf(
  'time ?stamp|(start|end|completion|submission|last modified) (time|date)|submitdate|uuid|(parent )?index',
  String.raw`collector id|response id|duration\b.*|progress|redcap .*|repeat (instance|instrument)`,
  '.* complete|complete|marca temporal|hora de (inicio|finalizacion|conclusao)|carimbo de data hora',
  'horodateur|heure de (debut|fin)|zeitstempel|startzeit|fertigstellungszeit|tijdstempel',
);

export const YES = anyOf('checked|selected|on|s[ií]|sim|oui|vrai|ja|wahr|verdadero|ndiy?o');

export const NO = anyOf(
  'unchecked|not selected|off|n[ãa]o|non|faux|nein|falsch|falso|nee|hapana|tidak',
);

export const NOBODY = anyOf(
  'none( of (the above|these|them))?|no[ -]?(one|body)( else)?|no (friends?|answer|response)',
  String.raw`not applicable|n/a|n\.a|nil|(i )?(don['’]?t|do not) know|prefer not to (say|answer)`,
  'refused|nadie|ningun[oa]?|ningu[eé]m|nenhuma?|personne|aucune?|nessun[oa]|niemand|keine[rn]?',
  'geen|hakuna|tidak ada',
);
