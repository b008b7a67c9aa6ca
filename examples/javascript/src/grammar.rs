//! All of the syntax, in the order of the specification's chapters 13 to 16.
//!
//! A node's children are the nodes that its rule's parts have added, which `mark!()` tells. So most
//! parts need no name, and most helpers only say which [`Kind`] of node they have read.

use pratt_runtime::pratt_grammar;

use crate::ast::{Id, Kind};
use crate::builder::Builder;
use crate::lexer::{Flaw, Mode, Tok};
use crate::mistake::Mistake;

pratt_grammar! {
    mark Id => js.ast.next_id();
    recover {
        report(error, flaw: Option<Flaw>) => js.report(error, flaw),
        assume Name => Tok::Name, assume ";" => Tok::Semicolon, assume "(" => Tok::OpenParen, assume "{" => Tok::OpenBrace,
    }

    modes Mode {
        Mode::Regex    => Regex at "/" | "/=",
        Mode::Template => TemplateMiddle | TemplateTail at "}",
    }
    brackets TemplateHead TemplateTail;

    // The specification's parameters [~In], [+Yield] and [+Await].
    restriction no_in;
    restriction lasting generator;
    restriction lasting asynchronous;
    restriction constant;
    restriction leading statement;

    #[label("a name")]
    tokens Unreserved = Name | "async" | "get" | "let" | "of" | "set" | "static";
    tokens MaybeName = Unreserved | "await" | "yield";
    #[label("a name")]
    tokens Word = MaybeName | Reserved | "break" | "case" | "catch" | "class" | "const" | "continue" | "debugger"
        | "default" | "delete" | "do" | "else" | "extends" | "false" | "finally" | "for" | "function" | "if" | "import"
        | "in" | "instanceof" | "new" | "null" | "return" | "super" | "switch" | "this" | "throw" | "true" | "try"
        | "typeof" | "var" | "void" | "while" | "with";
    tokens Compound = "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=" | "**="
        | "&&=" | "||=" | "??=";

    grammar Expression<'src>(js: &mut Builder<'src>): Tok -> Id {
        infix left sequence { a "," _b => js.sequence(a, mark!(), span!()) }
        prefix declining assignment {
            "yield" if(generator) [if(js.same_line(span!(-1), span!())) _a]     => js.node(Kind::Yield, mark!(), span!()),
            "yield" if(generator) "*" if(js.same_line(span!(-1), span!())) _a   => js.node(Kind::Yield, mark!(), span!()),
        }
        postfix declining assignment {
            a "=>" if(js.same_line(span!(-1), span!())) ~ _@Block where !generator where asynchronous = (js.is_async(*a))
                => js.arrow(a, mark!(), span!()),
        }
        infix right assignment {
            a "=>" if(js.same_line(span!(-1), span!())) _b where !generator where asynchronous = (js.is_async(*a))
                => js.arrow(a, mark!(), span!()),
            a "=" _b      => { js.assign_to(a); js.node(Kind::Assignment, mark!(), span!()) }
            a Compound _b => { js.update(a); js.node(Kind::CompoundAssignment, mark!(), span!()) }
        }
        infix right conditional {
            _a "?" _@assignment where !no_in ":" _@assignment    => js.node(Kind::Conditional, mark!(), span!()),
        }
        infix left coalesce { _a "??" _b                          => js.node(Kind::Logical, mark!(), span!()) }
        infix left or       { _a "||" _b                          => js.node(Kind::Logical, mark!(), span!()) }
        infix left and      { _a "&&" _b                          => js.node(Kind::Logical, mark!(), span!()) }
        infix left bit_or   { _a "|" _b                           => js.node(Kind::Binary, mark!(), span!()) }
        infix left bit_xor  { _a "^" _b                           => js.node(Kind::Binary, mark!(), span!()) }
        infix left bit_and  { _a "&" _b                           => js.node(Kind::Binary, mark!(), span!()) }
        infix left equality { _a ("==" | "!=" | "===" | "!==") _b => js.node(Kind::Binary, mark!(), span!()) }
        infix left relation {
            _a ("<" | ">" | "<=" | ">=" | "instanceof") _b        => js.node(Kind::Binary, mark!(), span!()),
            _a "in" if(!no_in) _b                                 => js.node(Kind::Binary, mark!(), span!()),
        }
        prefix strict relation { _@Private "in" if(!no_in) _b     => js.node(Kind::Binary, mark!(), span!()) }
        infix left shift    { _a ("<<" | ">>" | ">>>") _b         => js.node(Kind::Binary, mark!(), span!()) }
        infix left sum      { _a ("+" | "-") _b                   => js.node(Kind::Binary, mark!(), span!()) }
        infix left product  { _a ("*" | "/" | "%") _b             => js.node(Kind::Binary, mark!(), span!()) }
        infix right power   { _@update "**" _b                    => js.node(Kind::Binary, mark!(), span!()) }
        prefix strict unary {
            ("delete" | "void" | "typeof" | "+" | "-" | "~" | "!") _a => js.node(Kind::Unary, mark!(), span!()),
            "await" if(asynchronous) _a                               => js.node(Kind::Await, mark!(), span!()),
        }
        prefix strict update { ("++" | "--") a => { js.update(a); js.node(Kind::Update, mark!(), span!()) } }
        postfix declining update {
            a ("++" | "--") if(js.same_line(span!(-1), span!())) => { js.update(a); js.node(Kind::Update, mark!(), span!()) }
        }
        postfix strict chain {
            _a "?." kind@OptionalLink do { js.node(kind, mark!(), span!()) } [next@Link do { js.node(next, mark!(), span!()) }]*
                => js.node(Kind::Chain, mark!(), span!()),
        }
        postfix call { _a _@Arguments => js.node(Kind::Call, mark!(), span!()) }
        postfix member {
            _a "." _@Member   => js.node(Kind::Member, mark!(), span!()),
            _a "[" _b "]"     => js.node(Kind::Member, mark!(), span!()),
            _a _@Quasi        => js.node(Kind::Tagged, mark!(), span!()),
        }
        atom {
            ..Identifier,
            (Number | Str | Regex | "null" | "true" | "false") => js.leaf(Kind::Literal, span!()),
            "this"                                             => js.leaf(Kind::This, span!()),
            "super" &("." | "[" | "(")                         => js.leaf(Kind::Super, span!()),
            ..Quasi,
            "[" [[_@Item]; ","]+ "]"                           => js.node(Kind::Array, mark!(), span!()),
            "{" if(!statement) [_@Node<Property>; "," trailing]* "}" => js.node(Kind::Object, mark!(), span!()),
            "class" if(!statement) [_@Identifier] _@ClassTail  => js.node(Kind::Class, mark!(), span!()),
            "function" if(!statement) star:["*"] _@MaybeNamed where generator = (star.is_some()) where !asynchronous
                => js.node(Kind::Function, mark!(), span!()),
            "async" if(!statement && js.same_line(span!(), span!(1))) ~ "function" star:["*"]
                _@MaybeNamed where generator = (star.is_some()) where asynchronous
                => js.node(Kind::Function, mark!(), span!()),
            "import" "(" _@assignment ")"                      => js.node(Kind::Import, mark!(), span!()),
            "new" callee@member _@Arguments                    => js.construct(callee, mark!(), span!()),
            "new" callee@member                                => js.construct(callee, mark!(), span!()),
            #[hidden] "new" _@member &"?."                     => js.refused(Mistake::ChainInNew, mark!(), span!()),
            new:"new" "." name:Name if(js.ast.text(span!()) == "target", "`target`")
                => js.meta_property(span!(new), span!(name)),

            // Each of these can be the parameters of an arrow function, and all but two must be.
            "(" _e ")"                                         => js.node(Kind::Parenthesized, mark!(), span!()),
            "(" _e "," ~ ")" &"=>"                             => js.node(Kind::Parameters, mark!(), span!()),
            "(" _e "," ~ _@Rest ")" &"=>"                      => js.node(Kind::Parameters, mark!(), span!()),
            "(" [_@Rest] ")" &"=>"                             => js.node(Kind::Parameters, mark!(), span!()),
            "async" if(js.same_line(span!(), span!(1))) ~ &"(" => js.leaf(Kind::Async, span!()),
            "async" if(js.same_line(span!(), span!(1))) ~ &MaybeName ~ "=>" do { js.leaf(Kind::Async, span!()) } _@Identifier
                => js.node(Kind::Parameters, mark!(), span!()),
        }
        apart coalesce, or;
        apart coalesce, and;
        missing => js.node(Kind::Missing, mark!(), span!());
        attach(a, _b) => js.node(Kind::Missing, js.ast.first_leaf(a), span!());
    }

    /// Makes a node of what a helper has read.
    helper Node<Part> -> Id { kind@Part => js.node(kind, mark!(), span!()) }

    #[label("a name")]
    helper Identifier -> Id {
        Unreserved                => js.leaf(Kind::Identifier, span!()),
        "yield" if(!generator)    => js.leaf(Kind::Identifier, span!()),
        "await" if(!asynchronous) => js.leaf(Kind::Identifier, span!()),
    }
    #[label("a private name")]
    helper Private -> Id { PrivateName => js.leaf(Kind::PrivateIdentifier, span!()) }
    #[label("a name")]
    helper Member -> Id { Word => js.leaf(Kind::Word, span!()), ..Private }

    helper Link -> Kind {
        "." _@Member => Kind::Member, "[" _e "]" => Kind::Member, _@Arguments => Kind::Call, "?." kind@OptionalLink => kind,
    }
    #[label("a name")]
    helper OptionalLink -> Kind { _@Member => Kind::Member, "[" _e "]" => Kind::Member, _@Arguments => Kind::Call }

    #[label("`(`")]
    helper Arguments -> () { "(" [_@Item; "," trailing]* ")" => () }
    #[label("an expression")]
    helper Item -> () { _@assignment => (), _@Node<Spread> => () }
    helper Spread -> Kind { "..." _@assignment => Kind::Spread, "..." _@assignment &"," => Kind::InnerSpread }

    #[label("a template")]
    helper Quasi -> Id {
        Template => { js.quasi(span!(), "`"); js.node(Kind::Template, mark!(), span!()) }
        TemplateHead do { js.quasi(span!(), "${") } _a [middle:TemplateMiddle do { js.quasi(span!(middle), "${") } _b]*
            tail:TemplateTail => { js.quasi(span!(tail), "`"); js.node(Kind::Template, mark!(), span!()) }
    }

    #[label("a property")]
    helper Property -> Kind {
        _@Key ":" _@assignment                              => Kind::Property,
        _@Key _@Node<Function> where !generator where !asynchronous => Kind::Property,
        _@Modified<Key>                                     => Kind::Property,
        &MaybeName ~ ("," | "}") _@Identifier               => Kind::Property,
        &MaybeName ~ "=" _@Identifier "=" _@assignment      => js.shorthand_default(mark!(), span!()),
        ..Spread,
    }
    #[label("a name")]
    helper Key -> () {
        Word                 => _ = js.leaf(Kind::Word, span!()),
        (Number | Str)       => _ = js.leaf(Kind::Literal, span!()),
        "[" _@assignment "]" => (),
    }

    // Bindings

    #[label("a name")]
    helper Binding -> Id {
        ..Identifier,
        "[" [[_@OrRest<Element, Rest>]; ","]+ "]"                    => js.node(Kind::ArrayPattern, mark!(), span!()),
        "{" [_@OrRest<Node<Bound>, Node<RestName>>; "," trailing]* "}" => js.node(Kind::ObjectPattern, mark!(), span!()),
    }
    #[label("a property")]
    helper Bound -> Kind {
        _@Key ":" _@Element                                => Kind::Property,
        &MaybeName ~ ("," | "}" | "=") _@Defaulted<Identifier> => Kind::Property,
    }
    #[label("a name")]
    helper Element -> () { ..Defaulted<Binding> }
    helper Defaulted<Target> -> () {
        _@Target                  => (),
        _@Target "=" _@assignment => _ = js.node(Kind::Default, mark!(), span!()),
    }
    #[label("`...`")]
    helper Rest -> Id { "..." _@Binding => js.node(Kind::Rest, mark!(), span!()) }
    helper RestName -> Kind { "..." _@Identifier => Kind::Rest }
    #[label("a name")]
    helper OrRest<Part, Last> -> () { _@Part => (), _@Last &(")" | "]" | "}") => () }

    // Functions and classes

    #[label("`(`")]
    helper MaybeNamed -> () { [_@Identifier] _@Function => () }
    #[label("`(`")]
    helper Function -> Kind { list@Parameters do { js.parameters(list, false) } _@Block => Kind::Function }
    helper Parameters -> Id { "(" [_@OrRest<Element, Rest>; "," trailing]* ")" => js.node(Kind::Parameters, mark!(), span!()) }
    helper Getter -> Kind { "(" ")" _@Block => Kind::Function }
    helper Setter -> Kind { "(" _@Element [","] ")" _@Block => Kind::Function }

    /// A method with something before its name.
    helper Modified<Named> -> () {
        "get" ~ _@Named _@Node<Getter> where !generator where !asynchronous => (),
        "set" ~ _@Named _@Node<Setter> where !generator where !asynchronous => (),
        "*" _@Named _@Node<Function> where generator where !asynchronous    => (),
        "async" if(js.same_line(span!(), span!(1))) ~ _@Named _@Node<Function> where !generator where asynchronous => (),
        "async" if(js.same_line(span!(), span!(1))) ~ "*" _@Named _@Node<Function> where generator where asynchronous => (),
    }

    #[label("`{`")]
    helper ClassTail -> () { ["extends" _@chain] _@Node<ClassBody> => () }
    #[label("`{`")]
    helper ClassBody -> Kind { "{" [";", _@Node<ClassElement>]* "}" => Kind::ClassBody }
    #[label("a member")]
    helper ClassElement -> Kind {
        "static" ~ "{" [_@Node<Entry> where !generator where !asynchronous]* "}" => Kind::StaticBlock,
        "static" ~ kind@Definition => kind,
        kind@Definition            => kind,
    }
    helper Definition -> Kind {
        _@Modified<ClassKey>                                                        => Kind::Method,
        _@ClassKey _@Node<Function> where !generator where !asynchronous            => Kind::Method,
        _@ClassKey ["=" _@assignment where !generator where !asynchronous] _@End    => Kind::Field,
    }
    #[label("a name")]
    helper ClassKey -> () { ..Key, _@Private => () }

    // Statements and declarations

    #[label("a statement")]
    pub helper Script -> () { [_@Node<Entry>]* => () }
    #[label("`{`")]
    helper Block -> Id { "{" [_@Node<Entry>]* "}" => js.node(Kind::Block, mark!(), span!()) }

    /// An item of a list of statements, which can also be a declaration.
    #[label("a statement")]
    helper Entry -> Kind {
        "function" star:["*"] _@Identifier _@Function where generator = (star.is_some()) where !asynchronous
            => Kind::FunctionDeclaration,
        "async" if(js.same_line(span!(), span!(1))) ~ "function" star:["*"] _@Identifier
            _@Function where generator = (star.is_some()) where asynchronous
            => Kind::FunctionDeclaration,
        "class" _@Identifier _@ClassTail => Kind::ClassDeclaration,
        _@Lexical _@End                  => Kind::Variables,
        ..Labels,
        kind@Statement                   => kind,
        missing => Kind::Missing;
    }
    helper Lexical -> () {
        "let" ~ _@Declarators                => (),
        "const" _@Declarators where constant => (),
    }
    helper Declarators -> () { [_@Node<Declarator>; ","]+ => () }
    #[label("a name")]
    helper Declarator -> Kind {
        _@Binding "=" _@assignment where !constant => Kind::Declarator,
        _@Binding &("in" | "of") if(no_in)         => Kind::Declarator,
        name@Binding => { js.without_value(name, restrictions!(constant)); Kind::Declarator }
    }

    /// For old code's sake, a plain function can follow `if`, `else`, or the labels of an entry.
    #[label("a statement")]
    helper Branch -> Kind {
        "function" _@Identifier _@Function where !generator where !asynchronous => Kind::FunctionDeclaration,
        kind@Statement => kind,
    }
    helper Labels -> Kind { &MaybeName ~ ":" _@Identifier ":" _@Node<Labeled> => Kind::Labeled }
    #[label("a statement")]
    helper Labeled -> Kind { ..Labels, ..Branch }

    #[label("a statement")]
    helper Statement -> Kind {
        "{" [_@Node<Entry>]* "}"                                       => Kind::Block,
        "var" _@Declarators _@End                                      => Kind::Variables,
        ";"                                                            => Kind::Empty,
        _e where statement _@End                                       => Kind::ExpressionStatement,
        #[hidden] "let" ~ "[" [_@Item; ","]* "]"                       => { js.refuse(Mistake::LetAsBody, span!()); Kind::Missing }
        "if" "(" _e ")" _@Node<Branch> ["else" _@Node<Branch>]         => Kind::If,
        "do" _@Node<Statement> "while" "(" _e ")" [";"]                => Kind::DoWhile,
        "while" "(" _e ")" _@Node<Statement>                           => Kind::While,
        "for" "(" kind@Loop ")" _@Node<Statement>                      => kind,
        "for" "await" if(asynchronous) "(" _@Awaited ")" _@Node<Statement> => Kind::ForOf,
        "continue" [if(js.same_line(span!(-1), span!())) _@Identifier] _@End => Kind::Continue,
        "break" [if(js.same_line(span!(-1), span!())) _@Identifier] _@End    => Kind::Break,
        "return" [if(js.same_line(span!(-1), span!())) _e] _@End             => Kind::Return,
        "throw" if(js.same_line(span!(), span!(1))) _e _@End           => Kind::Throw,
        "with" "(" _e ")" _@Node<Statement>                            => Kind::With,
        "switch" "(" _e ")" "{" [_@Case]* [_@Otherwise [_@Case]*] "}"  => Kind::Switch,
        &MaybeName ~ ":" _@Identifier ":" _@Node<Statement>            => Kind::Labeled,
        "try" _@Block _@Catch ["finally" _@Block]                      => Kind::Try,
        "try" _@Block "finally" _@Block                                => Kind::Try,
        "debugger" _@End                                               => Kind::Debugger,
        missing => Kind::Missing;
    }

    /// A semicolon, or a place where one is inserted.
    #[label("`;`")]
    helper End -> () { ";" => (), &"}" => (), if(js.can_end(span!(-1), span!())) => () }

    #[label("an expression")]
    helper Loop -> Kind {
        _@Steps                                          => Kind::For,
        _@Node<Head> where no_in _@Steps                 => Kind::For,
        _e where no_in _@Steps                           => Kind::For,
        head@Node<Head> where no_in "in" _e              => js.loop_variable(head, Kind::ForIn),
        head@Node<Head> where no_in "of" _@assignment    => js.loop_variable(head, Kind::ForOf),
        target where no_in "in" _e                       => { js.assign_to(target); Kind::ForIn }
        target where no_in "of" _@assignment             => { js.before_of(target, false); Kind::ForOf }
    }
    #[label("an expression")]
    helper Awaited -> () {
        head@Node<Head> where no_in "of" _@assignment    => _ = js.loop_variable(head, Kind::ForOf),
        target where no_in "of" _@assignment             => js.before_of(target, true),
    }
    helper Head -> Kind { "var" _@Declarators => Kind::Variables, _@Lexical => Kind::Variables }
    #[label("`;`")]
    helper Steps -> () { ";" [_test] ";" [_update] => () }

    #[label("`case`")]
    helper Case -> Id { "case" _e ":" [_@Node<Entry>]* => js.node(Kind::Case, mark!(), span!()) }
    #[label("`default`")]
    helper Otherwise -> Id { "default" ":" [_@Node<Entry>]* => js.node(Kind::Case, mark!(), span!()) }
    #[label("`catch`")]
    helper Catch -> Id { "catch" ["(" _@Binding ")"] _@Block => js.node(Kind::Catch, mark!(), span!()) }
}
