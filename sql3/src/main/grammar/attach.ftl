/** The statements about other databases. */
Statement Attach() :
{
    boolean replace = false;
    boolean ifExists = false;
    boolean cascade = false;
    final Existing existing;
    final SqlNode url;
    final SqlIdentifier name;
    List<CopyOption> settings = new ArrayList<CopyOption>();
}
{
    <ATTACH> [ <OR> <REPLACE> { replace = true; } ] existing = IfTaken(replace)
    url = StringLiteral() <AS> name = SimpleIdentifier()
    [ <LPAREN> CopyOption(settings) ( <COMMA> CopyOption(settings) )* <RPAREN> ]
    { return new Statement.Attach(url, name, existing, settings); }
|
    <DETACH> [ LOOKAHEAD(2) <IF> <EXISTS> { ifExists = true; } ]
    name = SimpleIdentifier() [ <RESTRICT> | <CASCADE> { cascade = true; } ]
    { return new Statement.Detach(name, ifExists, cascade); }
}
