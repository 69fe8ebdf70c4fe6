import type ts from 'typescript';

/** A function of the app, and the class that `this` is in it. */
export interface Callee {
  node: ts.FunctionLikeDeclaration;
  self?: ts.ClassLikeDeclaration;
}

/** What the type reader needs from the reader of control flow: what names refer to, and what calls run. */
export interface CodeIndex {
  /** The declaration that an identifier refers to. */
  declarationOf(name: ts.Node): ts.Node | undefined;
  /** The app's functions that a call may run. */
  calleesOf(call: ts.CallExpression, self: ts.ClassLikeDeclaration | undefined): Callee[];
  /** Like `calleesOf`, but only for a call on `this` or on one of its fields, which needs no checker query. */
  methodsOf(call: ts.CallExpression, self: ts.ClassLikeDeclaration | undefined): Callee[];
}
