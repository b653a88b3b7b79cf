// Lists what the built package offers to programs. `node scripts/offer.js` records it as released.
import {existsSync, readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import ts from 'typescript';
import {root} from './programs.js';

const RECORD = path.join(root, 'test/fixtures/released.txt');

/** The record: for each path into the API, such as `Tin.elevationAt(0)`, the types that it takes or gives. */
export function readReleased() {
  const lines = existsSync(RECORD) ? readFileSync(RECORD, 'utf8').trim().split('\n') : [];
  return new Map(lines.map((line) => line.split(' = ')).map(([key, types]) => [key, new Set(types.split(' | '))]));
}

/** The same for the package as it is built now. What OpenLayers declares is listed only where `released` has it. */
export function describeOffer(released = new Map()) {
  const offer = new Map();
  const add = (key, fact) => offer.set(key, (offer.get(key) ?? new Set()).add(fact));
  const {exports} = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
  const modules = Object.entries(exports).filter(([, files]) => files.types?.endsWith('index.d.ts'));
  for (const entry of Object.keys(exports)) add('entries', entry);

  const files = modules.map(([, {types}]) => path.join(root, types));
  const program = ts.createProgram(files, {module: ts.ModuleKind.NodeNext, strict: true, types: []});
  const checker = program.getTypeChecker();
  const exported = modules.flatMap(([entry], i) => {
    const text = readFileSync(files[i].replace('.d.ts', '.js'), 'utf8');
    return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[i]))).map((alias) => {
      const isValue = new RegExp(`\\b${alias.name}\\b[^;]*} from`).test(text);
      add(`${isValue ? 'values' : 'types'} of ${entry}`, alias.name);
      return {symbol: checker.getAliasedSymbol(alias), isValue};
    });
  });

  // A type that was spelt out when it was released is still spelt out, though it may have been given a name since.
  const releasedNames = [...released].filter(([key]) => /^(values|types) of/.test(key)).flatMap(([, all]) => [...all]);
  const named = exported.map(({symbol}) => symbol).filter(({name}) => !released.size || releasedNames.includes(name));
  const describer = new TypeDescriber(checker, new Set(named), released, add);
  for (const {symbol, isValue} of exported) describer.describeExport(symbol, isValue);

  const css = readFileSync(path.join(root, 'dist/style.css'), 'utf8');
  for (const name of css.match(/(\.|--)cartograph-[\w-]+/g)) add('style.css', name);
  return offer;
}

const isForeign = ({declarations = []}) =>
  declarations.length > 0 && declarations.every((node) => node.getSourceFile().fileName.includes('/node_modules/'));

/** Spells types out down to their leaves, so that renaming or moving an internal type changes nothing. */
class TypeDescriber {
  constructor(checker, named, released, add) {
    Object.assign(this, {checker, named, released, add});
  }

  describeExport(symbol, isValue) {
    const {checker} = this;
    if (symbol.flags & ts.SymbolFlags.Type) this.describe(symbol.name, checker.getDeclaredTypeOfSymbol(symbol), true);
    if (isValue) this.describe(`typeof ${symbol.name}`, checker.getTypeOfSymbol(symbol), true);
  }

  describe(key, type, spellOut = false) {
    const {checker} = this;
    if (type.isUnion()) {
      for (const choice of type.types) this.describe(key, choice);
    } else if (checker.isArrayType(type) || checker.isTupleType(type)) {
      this.add(key, checker.isArrayType(type) ? 'array' : 'tuple');
      for (const item of checker.getTypeArguments(type)) this.describe(`${key}[]`, item);
    } else if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) {
      this.add(key, type.isTypeParameter() ? 'type parameter' : checker.typeToString(type));
      // A program that names no type argument gets the default.
      const fallback = type.isTypeParameter() && type.getDefault();
      if (fallback) this.describe(key, fallback);
    } else if (!spellOut && this.hasName(type)) {
      this.add(key, type.symbol.name);
      const [content] = type.typeArguments ?? [];
      if (type.symbol.name === 'Promise') this.describe(`${key}<>`, content);
    } else {
      this.describeMembers(key, type);
    }
  }

  hasName({symbol}) {
    return symbol && !symbol.name.startsWith('__') && (this.named.has(symbol) || isForeign(symbol));
  }

  describeMembers(key, type) {
    const {checker} = this;
    this.add(key, 'object');
    for (
      let base = type;
      base?.symbol?.flags & ts.SymbolFlags.Class;
      base = (base.target ?? base).getBaseTypes()?.[0]
    ) {
      if (isForeign(base.symbol)) this.add(`${key} extends`, base.symbol.name);
    }
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach((parameter, i) => {
        this.describe(`${key}(${i})`, checker.getTypeOfSymbol(parameter));
        if (!checker.isOptionalParameter(parameter.valueDeclaration)) this.add(`${key} requires`, String(i));
      });
      this.describe(`${key}()`, signature.getReturnType());
    }
    for (const member of type.getProperties()) {
      const memberKey = `${key}.${member.name}`;
      const modifiers = member.valueDeclaration ? ts.getCombinedModifierFlags(member.valueDeclaration) : 0;
      const isOptional = member.flags & ts.SymbolFlags.Optional;
      if (modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier || member.name === 'prototype') continue;
      if (isForeign(member) && !this.released.has(memberKey)) {
        if (isOptional) this.add(`${key} inherits`, member.name);
      } else if (['on', 'once', 'un'].includes(member.name)) {
        this.describeEvents(memberKey, checker.getTypeOfSymbol(member));
      } else {
        if (!isOptional && member.flags & ts.SymbolFlags.Property) this.add(`${key} requires`, member.name);
        this.describe(memberKey, checker.getTypeOfSymbol(member));
      }
    }
  }

  describeEvents(key, listening) {
    for (const {parameters} of listening.getCallSignatures()) {
      const type = this.checker.getTypeOfSymbol(parameters[0]);
      for (const event of type.isUnion() ? type.types : [type]) if (event.isStringLiteral()) this.add(key, event.value);
    }
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const lines = [...describeOffer()].map(([key, facts]) => `${key} = ${[...facts].sort().join(' | ')}\n`);
  writeFileSync(RECORD, lines.sort().join(''));
}
