import type { NewUser } from '@api/contract';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { queries } from '../api/client.js';
import { Field } from '../forms/field.js';
import { Form } from '../forms/form.js';
import { AccountPage } from './account-page.js';
import { useLogIn } from './use-log-in.js';

const readNewUser = (field: (name: string) => string): NewUser => ({
  name: field('name'),
  email: field('email'),
  password: field('password'),
  passwordConfirmation: field('passwordConfirmation'),
});

export function SignUpPage(): ReactNode {
  const signUp = useMutation(queries.signUp.mutationOptions());
  const logIn = useLogIn();

  async function send(body: NewUser): Promise<void> {
    await signUp.mutateAsync({ body });
    await logIn({ email: body.email, password: body.password });
  }

  return (
    <AccountPage title="Create an account" other={{ question: 'Have an account?', label: 'Log in', path: '/log-in' }}>
      <Form schema="NewUser" read={readNewUser} send={send} submitLabel="Create account">
        <Field name="name" label="Name" autoComplete="name" />
        <Field name="email" label="Email" type="email" autoComplete="email" />
        <Field name="password" label="Password" type="password" autoComplete="new-password" />
        <Field name="passwordConfirmation" label="Repeated password" type="password" autoComplete="new-password" />
      </Form>
    </AccountPage>
  );
}
