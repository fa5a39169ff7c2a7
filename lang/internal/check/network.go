package check

import (
	"sysrepl/kernel"
	"sysrepl/lang/internal/env"
	"sysrepl/lang/internal/syntax"
)

// network checks network { A, B, C } or S[…], as a system of its own.
func (s *scope) network(x *syntax.Expr) (*kernel.System, error) {
	a, err := s.assemble(x)
	if err != nil {
		return nil, err
	}
	return s.wire(x, a)
}

// wire returns the system for the assembly a, which x stands for.
func (s *scope) wire(x *syntax.Expr, a *assembly) (*kernel.System, error) {
	if a.system != nil {
		return a.system, nil
	}
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	parts, operands := a.flatten()
	system, err := kernel.Network(parts...)
	if err == nil && !s.naming {
		err = system.Validate()
	}
	if err != nil {
		return nil, s.explainNetwork(attempt{x, a, parts, operands}, err)
	}
	return system.Named(a.name), nil
}

// hidesPorts reports whether a hole stands for some of the ports of a system.
func hidesPorts(system *kernel.System) bool { return endsInHole(system.Body()) }

func endsInHole(g *kernel.Body) bool {
	return g != nil && g.HasHole() && (g.Kind() == kernel.HoleBody || endsInHole(g.Left()) || endsInHole(g.Right()))
}

// isPending reports whether a system is what [scope.pending] returns, perhaps with an initialization or an annotation.
func isPending(system *kernel.System) bool {
	return system != nil && system.Body().Symbol() == env.PendingSymbol
}

// pending stands for a system that can be wired only once its template has arguments, or its holes are filled.
// It keeps the parts that it is to be made of, since the types of their holes are known only from them.
func (s *scope) pending(x *syntax.Expr, parts ...*kernel.System) (*kernel.System, error) {
	for _, part := range parts {
		if part.HasHole() && !isPending(part) {
			s.unwired = append(s.unwired, env.Term{Sort: env.SystemSort, System: part})
		}
	}
	system, err := unknownSystem(env.PendingSymbol)
	return system, s.explain(x, err)
}

// unknownSystem returns a system that is a hole.
func unknownSystem(name *kernel.Symbol) (*kernel.System, error) {
	system, err := kernel.Mu(kernel.NewBodyHole(name))
	if err != nil {
		return nil, err
	}
	return kernel.Initialize(kernel.NewHole(name), system)
}
