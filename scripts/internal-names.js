// No bundler shortens property names, since it cannot know who else uses them. The type checker can.
import ts from 'typescript'

/** Files that declare the public types, or the shapes of Vue's own objects. */
const DESCRIBES_OTHERS = /\/composables\/|\/(types|internals|vnodes)\.ts$/

const isOurs = (node) => !node.getSourceFile().isDeclarationFile

const isMember = (node) =>
  ts.isClassElement(node) ||
  ts.isParameterPropertyDeclaration(node, node.parent) ||
  (ts.isTypeElement(node) && ts.isInterfaceDeclaration(node.parent))

/** The members of the package's classes and interfaces whose names nothing else in it has. */
export function findInternalNames() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.')
  const program = ts.createProgram(fileNames, options)
  const checker = program.getTypeChecker()
  const [declared, shared] = [new Set(), new Set()]

  /** `name` is used on an object of this type. */
  function use(name, type) {
    const members = (type.isUnion() ? type.types : [type]).map((one) => checker.getApparentType(one).getProperty(name))
    const declarations = members.flatMap((member) => member?.declarations ?? [])
    if (!declarations.length || !declarations.every(isOurs)) shared.add(name)
  }

  function visit(node) {
    const name = (node.propertyName ?? node.name)?.text
    if (ts.isStringLiteral(node) && !ts.isLiteralTypeNode(node.parent)) shared.add(node.text)
    else if (ts.isPropertyAccessExpression(node)) use(name, checker.getTypeAtLocation(node.expression))
    else if (name && ts.isObjectBindingPattern(node.parent)) use(name, checker.getTypeAtLocation(node.parent))
    else if (name && ts.isObjectLiteralExpression(node.parent)) {
      const expected = checker.getContextualType(node.parent)
      if (expected?.getNonNullableType().getProperty(name)) use(name, expected)
    } else if (name && ts.isTypeElement(node) && DESCRIBES_OTHERS.test(node.getSourceFile().fileName)) shared.add(name)
    else if (name && isMember(node) && ts.isIdentifier(node.name)) declared.add(name)
    ts.forEachChild(node, visit)
  }
  for (const file of fileNames) ts.forEachChild(program.getSourceFile(file), visit)
  return [...declared].filter((name) => !shared.has(name))
}
