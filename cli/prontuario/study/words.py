"""The fixed words of sheets, cards and the quiz."""

from prontuario.model import Language, Text

_WORDS = {
    "handbook": Text("Manuale di studio", "Study handbook"),
    "sheet": Text("Scheda di studio", "Study sheet"),
    "exam": Text("Prova d'esame", "Exam paper"),
    "seed": Text("seme {}", "seed {}"),
    "for role": Text("per {} ({})", "for {} ({})"),
    "for site": Text("con le istruzioni locali di {}", "with the local instructions of {}"),
    "your site": Text("questo impianto", "your site"),
    "follows": Text("Se {}: {} segue le norme di {} ({}).", "If {}: {} follows the rules for {} ({})."),
    "not in force": Text("Non è il testo in vigore.", "Not the text in force."),
    "ignored": Text("Ignorato: {}", "Ignored: {}"),
    "contents": Text("Indice", "Contents"),
    "search": Text("Cerca parole o una citazione", "Search for words or a citation"),
    "found": Text("Risultati:", "Results:"),
    "roles": Text("Ruoli", "Roles"),
    "terms": Text("Termini", "Terms"),
    "signals": Text("Segnali e tabelle", "Signals and boards"),
    "procedures": Text("Procedure", "Procedures"),
    "comparisons": Text("Casi a confronto", "How the cases differ"),
    "formulas": Text("Formule", "Formulas"),
    "numbers": Text("Numeri da ricordare", "Numbers to remember"),
    "questions": Text("Mettiti alla prova", "Test yourself"),
    "sources": Text("Disposizioni citate", "Provisions cited"),
    "answers": Text("Risposte", "Answers"),
    "signals hint": Text(
        "Schemi non in scala, tratti dalle parole del testo. Una luce con i raggi lampeggia: la barra accanto ne dà il"
        " ritmo. La lettera è l'iniziale del colore; # sta per una cifra.",
        "Diagrams drawn from the book's words, not to scale. A light with rays flashes, and the bar beside it gives"
        " the beat. The letter is the colour's initial; # stands for a figure.",
    ),
    "formulas hint": Text(
        "‹ › è da compilare, [ ] è facoltativo, | separa le alternative.",
        "‹ › is to be filled, [ ] is optional, | separates alternatives.",
    ),
    "comparisons hint": Text(
        "Solo ciò che cambia: i passi comuni sono nelle procedure.",
        "Only what differs: the shared steps are in the procedures.",
    ),
    "chart": Text("Diagramma di flusso", "Flow chart"),
    "chart hint": Text(
        "I numeri rimandano ai passi, che hanno le citazioni e le formule.",
        "The numbers refer to the steps, which have the citations and the formulas.",
    ),
    "no picture": Text("senza disegno", "no picture"),
    "applies": Text("Vale per: {}", "Applies to: {}"),
    "who does what": Text("Chi fa cosa: {}", "Who does what: {}"),
    "if": Text("Se {}:", "If {}:"),
    "same case": Text("Stesso caso:", "Same case:"),
    "or further": Text(
        "{} (o altri casi, che calcola «prontuario ask»)", "{} (or further cases, which «prontuario ask» works out)"
    ),
    "go on": Text("Proseguire come in «{}».", "Go on as in «{}»."),
    "yours": Text("I tuoi passi hanno il segno »", "Your steps are marked »"),
    "must-not": Text("VIETATO", "MUST NOT"),
    "may": Text("PUÒ", "MAY"),
    "local": Text("LOCALE", "LOCAL"),
    "see local": Text("Dettagli nel R.d.s.", "Details in the local R.d.s."),
    "free": Text("Il testo non fissa le parole del messaggio.", "The book fixes no words for the message."),
    "lost": Text("La nostra copia ha perso la formula.", "Our copy lost the formula."),
    "from": Text("Formula da {}.", "Wording from {}."),
    "erratum": Text("Emendamento: {}", "Erratum: {}"),
    "copy": Text("DALLA TUA COPIA", "FROM YOUR COPY"),
    "start": Text("Inizio", "Start"),
    "end": Text("Fine", "End"),
    "yes": Text("sì", "yes"),
    "no": Text("no", "no"),
    "case": Text("Caso: {}", "Case: {}"),
    "after": Text("Passo precedente: {}", "Previous step: {}"),
    "ask first": Text(
        "Quale passo prescrive il testo per questo caso?", "Which step does the book prescribe for this case?"
    ),
    "ask next": Text("Che cosa viene dopo, in questo caso?", "What comes next, in this case?"),
    "ask who": Text("A chi spetta?", "Who does it?"),
    "ask may": Text("{}: si può?", "{}: may you?"),
    "ask formula": Text("Completa la formula.", "Complete the formula."),
    "ask signal": Text("Che cosa indica?", "What does it mean?"),
    "ask number": Text("Quale numero manca?", "Which number is missing?"),
    "ask term": Text("Che cosa significa?", "What does it mean?"),
    "card must": Text("{}: che cosa devi fare?", "{}: what must you do?"),
    "card must-not": Text("{}: che cosa non devi fare?", "{}: what must you not do?"),
    "card may": Text("{}: che cosa puoi fare?", "{}: what may you do?"),
    "card info": Text("Che cosa c'è da sapere?", "What is there to know?"),
    "allowed": Text("Sì, è consentito.", "Yes, it is allowed."),
    "forbidden": Text("No, è vietato.", "No, it is forbidden."),
    "how to answer": Text(
        "Rispondi e premi Invio; ? se non lo sai, q per uscire.",
        "Answer and press Enter; ? if you don't know, q to quit.",
    ),
    "choose": Text("Scrivi una lettera da a a {}, oppure ? o q.", "Type a letter from a to {}, or ? or q."),
    "write": Text("Scrivi ciò che manca, oppure ? o q.", "Type what is missing, or ? or q."),
    "right": Text("Giusto.", "Right."),
    "wrong": Text("Sbagliato. Risposta: {}", "Wrong. Answer: {}"),
    "passed": Text("Risposta: {}", "Answer: {}"),
    "score": Text("Risposte giuste: {} su {}.", "Right answers: {} of {}."),
    "next review": Text("Prossimo ripasso: {}.", "Next review: {}."),
    "nothing due": Text("Niente di nuovo, e niente da ripassare ora.", "Nothing is new, and nothing is due now."),
    "read again": Text("Da rileggere: {}", "Read again: {}"),
}


class Words:
    def __init__(self, language: Language) -> None:
        self._language = language

    def __call__(self, key: str, *values: object) -> str:
        return _WORDS[key][self._language].format(*values)
